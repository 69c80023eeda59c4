// Reads a JSON list of [pattern, flags], and writes recheck's verdict on each. See ambiguity.rs.

const { check } = require("recheck");

async function main() {
  const verdicts = [];
  for (const [pattern, flags] of JSON.parse(require("fs").readFileSync(0))) {
    const { status, complexity } = await check(pattern, flags, { timeout: 10000 });
    verdicts.push(status === "vulnerable" ? complexity.type : status);
  }
  process.stdout.write(JSON.stringify(verdicts), () => process.exit(0));
}

main();
