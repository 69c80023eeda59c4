// The cycle of Kleene's theorem: every stage in a row, and one of them in full.

import { useAnswer, usePage } from "../context";
import type { Operand, Proof, Regex } from "../engine/protocol";
import { InputPanel, Results, useReading } from "../parts/input";
import { Awaited, Notes, Problem } from "../parts/messages";
import { type Stage, StagePanel } from "./stage";

export function Convert() {
  const reading = useReading("", "prove");
  return (
    <>
      <InputPanel reading={reading} />
      <Results of={[reading]}>{reading.operand && <Proved operand={reading.operand} />}</Results>
    </>
  );
}

function Proved({ operand }: { operand: Operand }) {
  const answer = useAnswer({ ask: "prove", operand, extent: "automata" });
  return (
    <Awaited answer={answer}>
      {answer.value && answer.request && <Cycle proof={answer.value} operand={answer.request.operand} />}
    </Awaited>
  );
}

function Cycle({ proof, operand }: { proof: Proof; operand: Operand }) {
  const { work, change } = usePage();
  // A part asks after the parts within it, so the picture does not wait for the search for the regex.
  const whole = useAnswer({ ask: "prove", operand, extent: "whole" });
  const isWhole = JSON.stringify(whole.request?.operand) === JSON.stringify(operand);
  const found = isWhole ? whole.value : undefined;
  const input: Stage = { ...proof.input, subject: { operand } };
  const made = (found ?? proof).stages.map((summary, stage): Stage => ({ ...summary, subject: { operand, stage } }));
  const stages = [input, ...made];
  const smallest =
    stages.findLast(({ name }) => name === "minimal DFA") ?? stages.findLast(({ states }) => states !== null) ?? input;
  const chosen = stages[Number.parseInt(work.stage)] ?? smallest;
  return (
    <>
      <Notes notes={(found ?? proof).notes} />
      <ol class="cycle" aria-label="The cycle" aria-busy={whole.busy}>
        {stages.map((stage, place) => (
          <li key={place}>
            <button aria-pressed={stage === chosen} onClick={() => change({ stage: String(place) })}>
              <strong>{stage.name}</strong>
              {stage === made.at(-1) ? (
                <RegexSummary regex={found?.result.regex} isSought={!isWhole} />
              ) : (
                <>
                  <span class="size">
                    {stage.size?.replace(", ", ",\n") ?? `width ${proof.result.input.width ?? 0}`}
                  </span>
                  {stage === input ? <span class="quiet">the input</span> : <Checked />}
                </>
              )}
            </button>
          </li>
        ))}
      </ol>
      {isWhole && <Problem failure={whole.failure} />}
      <StagePanel
        stage={chosen}
        toEliminate={[chosen, input].find(({ states }) => states !== null) ?? smallest}
        regex={found?.result.regex}
      />
    </>
  );
}

function Checked() {
  return <span class="good">✓ same language</span>;
}

function RegexSummary({ regex, isSought }: { regex: Regex | undefined; isSought: boolean }) {
  if (!regex) return <span class="quiet">{isSought ? "…" : "none was found"}</span>;
  return (
    <>
      <code>{regex.regex}</code>
      <span class="size">width {regex.width}</span>
      <Checked />
    </>
  );
}
