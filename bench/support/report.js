const show = (value) => value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });

/** Prints Markdown. `columns` has a heading for each figure. */
function printTable(title, columns, rows) {
  console.log(
    `\n### ${title}\n\n| | ${Object.values(columns).join(' | ')} |\n|---|${Object.keys(columns)
      .map(() => '--:|')
      .join('')}`,
  );
  for (const [name, row] of Object.entries(rows)) {
    console.log(
      `| ${name} | ${Object.keys(columns)
        .map((figure) => (figure in row ? show(row[figure]) : ''))
        .join(' | ')} |`,
    );
  }
}

/** Each bar is a description, a measured ratio and its limit. A miss fails the run. */
function printBars(bars) {
  console.log('\n| Ratio | Measured | Bar |\n|---|--:|--:|');
  for (const [description, ratio, limit] of bars) {
    console.log(`| ${description} | ${ratio.toFixed(2)} | ≤ ${limit}${ratio <= limit ? '' : ' MISSED'} |`);
    if (!(ratio <= limit)) process.exitCode = 1;
  }
}

module.exports = { show, printTable, printBars };
