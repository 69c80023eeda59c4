// The requests that the crate `web` answers, and its replies. `src/request.rs` is the other side.

/** An automaton with the text that was typed on its edges, whose ends are indices of states. */
export interface Graph {
  states: { name: string; start: boolean; accepting: boolean }[];
  edges: { from: number; to: number; label: string }[];
}

export type Input = { pattern: string } | { file: { name: string; content: string | number[] } } | { drawing: Graph };

/** An input with its settings, which have the names and values of the command's flags. */
export type Operand = Input & { settings: [string, string][] };

/** An input, or one stage of its cycle. */
export interface Subject {
  operand: Operand;
  stage?: number;
}

/** A string, or the names of its letters. */
export type Word = string | string[];

export type Machine = "nfa" | "dfa" | "min";

/** A setting that a message names. With a value, it can be applied at once. */
export interface Cure {
  name: string;
  value: string | null;
}

export interface Note {
  warning: boolean;
  message: string;
  cures: Cure[];
}

export interface Failure {
  message: string;
  help?: string | null;
  line?: number | null;
  column?: number | null;
  /** The text before the place, at it, and after it. */
  excerpt?: [string, string, string] | null;
  cures?: Cure[];
}

export type Text = (string | { formula: string })[];

export type Block =
  | { type: "text"; text: Text }
  | { type: "table"; header: Text[]; rows: { text: Text; changed: boolean }[][]; rowByRow: boolean }
  | { type: "picture"; svg: string; states: string[] };

export interface Step {
  title: Text;
  blocks: Block[];
}

export interface Construction {
  title: string;
  why: Text;
  steps: Step[];
}

/** What the command would print: its JSON as `result`, and its text. */
export interface Told<Result> {
  result: Result;
  text: string;
  notes: Note[];
  working: Construction[];
}

export interface Regex {
  regex: string;
  syntax: string;
  flags: string;
  width: number;
  checked: boolean;
}

/** An input or a stage. `size` and `states` are null for a regex, and `madeBy` for the input. */
export interface Summary {
  name: string;
  madeBy: string | null;
  size: string | null;
  states: number | null;
}

export interface Proof extends Told<{ input: { width: number | null }; regex: Regex }> {
  input: Summary;
  stages: Summary[];
}

export interface Run {
  svg: string;
  names: string[];
  /** Before the first letter, and after each. */
  moments: { letter: string | null; states: number[]; accepting: boolean }[];
}

export interface Ambiguity {
  class: string;
  rewrite: Regex | null;
}

export interface Target {
  name: string;
  extension: string;
  holdsProse: boolean;
}

export interface Choices {
  settings: Partial<Record<string, string[]>>;
  targets: Target[];
}

/** For each question, what it takes and what it gives. */
interface Questions {
  choices: [object, Choices];
  read: [{ operand: Operand }, { notes: Note[] }];
  /** With only the automata, the last stage is not the one to show. */
  prove: [{ operand: Operand; extent: "automata" | "whole" }, Proof];
  working: [{ operand: Operand; stage: number }, Construction[]];
  regex: [{ operand: Operand }, Told<Regex>];
  eliminate: [{ subject: Subject; order: string[] }, Told<Regex>];
  match: [{ operand: Operand; words: string[] }, Told<{ word: Word; accepted: boolean }[]>];
  run: [{ operand: Operand; machine: Machine; word: Word }, Run];
  equiv: [
    { operand: Operand; other: Operand },
    Told<{ holds: boolean; witness: Word | null; accepted_by: string | null }>,
  ];
  ambiguity: [{ operand: Operand }, Told<Ambiguity> & { isSlow: boolean }];
  drawing: [{ subject: Subject }, { drawing: Graph; svg: string }];
  write: [{ subject: Subject; target: string }, string];
  report: [{ operand: Operand; target: string }, string];
}

export type Question = keyof Questions;
export type Request<Q extends Question> = { ask: Q } & Questions[Q][0];
export type Value<Q extends Question> = Questions[Q][1];
export type Reply<Q extends Question> =
  { value: Value<Q>; failure?: undefined } | { value?: undefined; failure: Failure };
