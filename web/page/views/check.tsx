// A pattern from a program: how a backtracking engine fares on it, and its rewrite for any engine.

import { useAnswer, usePage } from "../context";
import type { Operand } from "../engine/protocol";
import { InputPanel, Results, useReading } from "../parts/input";
import { CommandLine } from "../parts/keep";
import { Awaited, Notes, Sentence } from "../parts/messages";
import { RegexResult } from "../parts/regex";
import { SettingField } from "../parts/settings";
import { takenBy, withSettings } from "../work/operand";

export function Check() {
  const reading = useReading("", "regex");
  return (
    <>
      <InputPanel reading={reading} />
      <Results of={[reading]}>
        {reading.operand && <Ambiguity operand={takenBy("ambiguity", reading.operand)} />}
        {reading.operand && <Rewrite operand={reading.operand} />}
      </Results>
    </>
  );
}

function Ambiguity({ operand }: { operand: Operand }) {
  const { change } = usePage();
  const answer = useAnswer({ ask: "ambiguity", operand });
  // The command's text: a verdict, the pattern indented with marks under it, and lines of the form `heading: fact`.
  const [verdict, ...lines] = answer.value?.text.trimEnd().split("\n") ?? [];
  const marked = lines.filter((line) => line.startsWith(" "));
  const facts = lines.filter((line) => !line.startsWith(" ")).map((line) => line.split(/: (.*)/s));
  const rewrite = answer.value?.result.rewrite;
  return (
    <section class="card" aria-label="Ambiguity">
      <div class="row spread">
        <h2>Can it make a backtracking engine slow?</h2>
        <SettingField name="search" label="In a search, not a whole match" isSwitch />
      </div>
      <Awaited answer={answer}>
        {answer.value && (
          <p class="verdict" role="status">
            {answer.value.isSlow ? <strong class="bad">Yes.</strong> : <strong class="good">No.</strong>} It is{" "}
            {verdict}.
          </p>
        )}
        {marked.length > 0 && <pre class="marked">{marked.join("\n")}</pre>}
        {facts.map(([heading, fact], index) => (
          <p key={index} class="fact">
            <strong>{heading}:</strong>{" "}
            {heading === "rewrite" || heading === "slow on" ? <code>{fact}</code> : <Sentence text={fact ?? ""} />}
          </p>
        ))}
        {rewrite && (
          <div>
            <button
              onClick={() => change({ input: "pattern", pattern: rewrite.regex, settings: { flags: rewrite.flags } })}
            >
              Check the rewrite
            </button>
          </div>
        )}
        <Notes notes={answer.value?.notes ?? []} />
      </Awaited>
      <CommandLine call={{ command: "ambiguity", about: [{ operand }] }} />
    </section>
  );
}

function Rewrite({ operand: given }: { operand: Operand }) {
  const { work, change, choices } = usePage();
  const operand = work.engine ? withSettings(given, { emit: work.engine }) : given;
  const answer = useAnswer({ ask: "regex", operand });
  return (
    <section class="card" aria-label="Rewrite">
      <div class="row">
        <h2>
          <label for="engine">Rewritten for</label>
        </h2>
        <select id="engine" value={work.engine} onChange={(event) => change({ engine: event.currentTarget.value })}>
          <option value="">its own syntax</option>
          {choices.settings.emit?.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <Awaited answer={answer}>
        {answer.value && <RegexResult regex={answer.value.result} />}
        <Notes notes={answer.value?.notes ?? []} />
      </Awaited>
      <CommandLine call={{ command: "regex", about: [{ operand }] }} />
    </section>
  );
}
