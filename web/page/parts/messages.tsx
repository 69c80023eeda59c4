// Errors and notes, with their cures as buttons.

import type { ComponentChildren } from "preact";

import { Outdated, usePage } from "../context";
import type { Cure, Failure, Note } from "../engine/protocol";
import { OF_EACH_SIDE } from "../work/operand";
import type { Side } from "../work/work";
import { reveal } from "./settings";

/** A message of the library, which puts names and patterns between backticks. */
export function Sentence({ text }: { text: string }) {
  // Only a whole first word is given a capital, so never a file's name.
  const sentence = text.replace(/^[a-z](?=[a-z]+ )/, (letter) => letter.toUpperCase());
  return <>{sentence.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}

function Cures({ cures, side }: { cures: Cure[]; side: Side }) {
  const { change } = usePage();
  const apply = ({ name, value }: Cure) => {
    const own = OF_EACH_SIDE.includes(name) ? side + name : name;
    if (value === null) reveal(own, change);
    else change({ settings: { [own]: value } });
  };
  const labelled = new Map(
    cures.map((cure) => [cure.value === null ? `Change ${cure.name}` : `Set ${cure.name} to ${cure.value}`, cure]),
  );
  return (
    <>
      {[...labelled].map(([label, cure]) => (
        <button key={label} onClick={() => apply(cure)}>
          {label}
        </button>
      ))}
    </>
  );
}

export function Notes({ notes, side = "" }: { notes: Note[]; side?: Side }) {
  return (
    <>
      {notes.map(({ warning, message, cures }, index) => (
        <div key={index} class={warning ? "message warning" : "message"} role="note">
          <p>
            <Sentence text={message} />
          </p>
          <Cures cures={cures} side={side} />
        </div>
      ))}
    </>
  );
}

export function Problem({ failure, side = "" }: { failure: Failure | undefined; side?: Side }) {
  if (!failure) return null;
  const { message, help, line, column, excerpt, cures = [] } = failure;
  return (
    <div class="message error" role="alert">
      <div>
        <p>
          <strong>
            <Sentence text={message} />
          </strong>
          {line && <span class="quiet">{` (line ${line}${column ? `, column ${column}` : ""})`}</span>}
        </p>
        {excerpt && (
          <pre>
            {excerpt[0]}
            <mark>{excerpt[1] || " "}</mark>
            {excerpt[2]}
          </pre>
        )}
        {help && (
          <p>
            <Sentence text={help} />
          </p>
        )}
      </div>
      <Cures cures={cures} side={side} />
    </div>
  );
}

interface AwaitedProps {
  answer: { busy: boolean; failure?: Failure };
  children: ComponentChildren;
}

/** What is made of an answer, or why there is none. It fades while a newer answer is slow to come. */
export function Awaited({ answer, children }: AwaitedProps) {
  return (
    <div class="awaited" aria-busy={answer.busy}>
      {answer.failure ? <Problem failure={answer.failure} /> : <Outdated when={answer.busy}>{children}</Outdated>}
    </div>
  );
}
