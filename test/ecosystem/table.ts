export function printResults(name, results, needed, changed) {
  const tools = [...new Set(results.map(({ words }) => words[0]))];
  const width = Math.max(...tools.map((tool) => tool.length), 'tool'.length);
  console.log(`\n${'tool'.padEnd(width)}  passed  failures`);
  for (const tool of tools) {
    const own = results.filter(({ words }) => words[0] === tool);
    const failures = own.filter(({ passed }) => !passed);
    const score = `${own.length - failures.length}/${own.length}`;
    console.log(`${tool.padEnd(width)}  ${score.padStart(6)}  ${failures.map(describeFailure).join('; ')}`.trimEnd());
  }
  const passed = results.filter((result) => result.passed);
  const late = passed.filter(({ tabs }) => tabs > 1).length;
  console.log(
    `\n${name}: ${passed.length} of ${results.length} cases passed (${needed} needed), ${late} of them on a later TAB`,
  );
  console.log(changed.length === 0 ? 'No file changed.' : `Files changed:\n${changed.join('\n')}`);
}

function describeFailure({ words, missing, wrong }) {
  const faults = [missing.length > 0 && `lacks ${missing.join(' ')}`, wrong.length > 0 && `offers ${wrong.join(' ')}`];
  return `"${words.slice(1).join(' ')}" ${faults.filter(Boolean).join(' and ')}`;
}
