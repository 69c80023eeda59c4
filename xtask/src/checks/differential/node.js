// Reads a JSON list of queries, and writes what JavaScript's RegExp makes of each. See engines.rs.

const vm = require("vm");

function answer({ pattern, flags, words }) {
  let search, whole;
  try {
    search = new RegExp(pattern, `${flags}y`);
    // The `m` flag would loosen ^ and $, so the ends are pinned by stickiness and a lookahead.
    whole = new RegExp(`(?:${pattern})(?![\\s\\S])`, `${flags}y`);
  } catch (error) {
    return { Refused: error.message.split(": ").pop() };
  }
  const matchesAt = (regex, word, place) => Object.assign(regex, { lastIndex: place }).test(word);
  // The standard has a search step by characters under `u`. V8's own also stops between two surrogates.
  const places = (word) => [...word.matchAll(/[uv]/.test(flags) ? /(?:)/gu : /(?:)/g)].map((match) => match.index);
  globalThis.verdicts = () =>
    words.map((word) => [matchesAt(whole, word, 0), places(word).some((place) => matchesAt(search, word, place))]);
  try {
    // In milliseconds. A pattern of many thousand characters takes seconds to compile.
    return { Verdicts: vm.runInThisContext("verdicts()", { timeout: 2000 + pattern.length }) };
  } catch {
    return "GaveUp";
  }
}

const chunks = [];
process.stdin.on("data", (chunk) => chunks.push(chunk));
process.stdin.on("end", () => console.log(JSON.stringify(JSON.parse(Buffer.concat(chunks)).map(answer))));
