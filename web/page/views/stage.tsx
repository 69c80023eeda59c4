// One stage of the cycle: what it is, how it was made, and what can be done with it.

import { useState } from "preact/hooks";

import { useAnswer, usePage } from "../context";
import { placed } from "../editor/drawing";
import type { Failure, Regex, Subject, Summary } from "../engine/protocol";
import { Tabs } from "../parts/controls";
import { fileStem, Keep } from "../parts/keep";
import { Awaited, Problem } from "../parts/messages";
import { Picture } from "../parts/picture";
import { RegexResult } from "../parts/regex";
import { Transitions } from "../parts/transitions";
import { Working } from "../parts/working";
import type { Call } from "../work/command";
import { takenBy, withSettings } from "../work/operand";
import { chosenOrder, Eliminate } from "./eliminate";

/** A table of more states than this would slow the page, and nobody would read it. */
const LONGEST_TABLE = 500;

export interface Stage extends Summary {
  subject: Subject;
}

interface Props {
  stage: Stage;
  /** The stage itself if it is an automaton, or else the one to make a regex from. */
  toEliminate: Stage;
  /** The last stage, once it is found. */
  regex: Regex | undefined;
}

export function StagePanel({ stage, toEliminate, regex }: Props) {
  const { work, change } = usePage();
  const { subject } = stage;
  const isInput = subject.stage === undefined;
  const tabs: [string, string][] = [["result", stage.states === null ? "Regex" : "Picture and table"]];
  if (!isInput) tabs.push(["working", "Working"]);
  tabs.push(["eliminate", "Eliminate states"]);
  const show = tabs.some(([name]) => name === work.show) ? work.show : "result";
  const call: Call =
    show === "eliminate"
      ? eliminationCall(toEliminate, chosenOrder(work))
      : { command: "prove", about: [{ operand: subject.operand }], flags: show === "working" ? ["--steps"] : [] };
  return (
    <>
      <section class="card stage" aria-label="Stage">
        <div class="row spread">
          <h2>
            The {stage.name}{" "}
            <span class="quiet">{stage.madeBy === null ? "that was given" : `by ${stage.madeBy}`}</span>
          </h2>
          <Tabs label="What to show" options={tabs} value={show} onPick={(show) => change({ show })} />
        </div>
        {show === "working" && <StageWorking subject={subject} />}
        {show === "eliminate" && <Eliminate subject={toEliminate.subject} name={toEliminate.name} />}
        {show === "result" && stage.states !== null && <Automaton subject={subject} states={stage.states} />}
        {show === "result" && stage.states === null && !isInput && regex && <RegexResult regex={regex} />}
        {show === "result" && stage.states === null && isInput && (
          <output class="regex">
            {"pattern" in subject.operand ? subject.operand.pattern : "The pattern in the file."}
          </output>
        )}
        {show === "result" && (
          <OpenInEditor key={JSON.stringify(subject)} subject={subject} isRegex={stage.states === null} />
        )}
      </section>
      <Keep call={call} download={{ subject, name: stage.name }} cycle={subject.operand} />
    </>
  );
}

function eliminationCall({ subject, name }: Stage, order: string[]): Call {
  const file = subject.stage === undefined ? undefined : `${fileStem(name)}.json`;
  const flags = ["--method", "elim", ...(order.length > 0 ? [`--order=${order.join(",")}`] : []), "--steps"];
  return { command: "regex", about: [{ ...subject, operand: takenBy("regex", subject.operand), file }], flags };
}

function Automaton({ subject, states }: { subject: Subject; states: number }) {
  const table = useAnswer(states <= LONGEST_TABLE ? { ask: "write", subject, target: "csv" } : null);
  // Asked second, as a layout takes much longer than a table.
  const picture = useAnswer({ ask: "write", subject, target: "svg" });
  return (
    <div class="automaton">
      <Awaited answer={picture}>{picture.value && <Picture svg={picture.value} />}</Awaited>
      <Awaited answer={table}>
        {table.value && <Transitions csv={table.value} />}
        {states > LONGEST_TABLE && <p class="quiet">Its table is too long to show. You can download it below.</p>}
      </Awaited>
    </div>
  );
}

function StageWorking({ subject: { operand, stage = 0 } }: { subject: Subject }) {
  const answer = useAnswer({ ask: "working", operand: withSettings(operand, { steps: "true" }), stage });
  return <Awaited answer={answer}>{answer.value && <Working working={answer.value} />}</Awaited>;
}

function OpenInEditor({ subject, isRegex }: { subject: Subject; isRegex: boolean }) {
  const { engine, undo } = usePage();
  const [failure, setFailure] = useState<Failure>();
  const open = async () => {
    const { value, failure } = await engine.ask({ ask: "drawing", subject });
    setFailure(failure);
    if (value) undo.edit(placed(value.drawing, value.svg));
  };
  return (
    <div>
      <button onClick={() => void open()}>{isRegex ? "Open its NFA in the editor" : "Open in the editor"}</button>
      <Problem failure={failure} />
    </div>
  );
}
