const { show } = require('./report');

const ROW = 22;
const LABELS = 230;
const PANEL = 210;
const BAR = 150;

/** One panel of horizontal bars for each figure, as SVG. Rows whose name starts with "Ours" stand out. */
function drawChart(panels, rows) {
  const names = Object.keys(rows);
  const top = (index) => 36 + index * ROW;
  const text = (x, y, content, more = '') => `<text x="${x}" y="${y}"${more}>${content}</text>`;
  const shapes = names.map((name, index) =>
    text(LABELS - 10, top(index) + 13, name.replaceAll('`', ''), ' text-anchor="end"'),
  );
  Object.entries(panels).forEach(([figure, heading], column) => {
    const left = LABELS + column * PANEL;
    const largest = Math.max(...names.map((name) => rows[name][figure]));
    shapes.push(text(left, 22, heading, ' font-weight="bold"'));
    names.forEach((name, index) => {
      const width = Math.max(1, Math.round((rows[name][figure] / largest) * BAR));
      const fill = name.startsWith('Ours') ? '#c2187f' : '#8c959f';
      shapes.push(`<rect x="${left}" y="${top(index)}" width="${width}" height="${ROW - 6}" fill="${fill}"/>`);
      shapes.push(text(left + width + 5, top(index) + 13, show(rows[name][figure])));
    });
  });
  const size = `width="${LABELS + Object.keys(panels).length * PANEL}" height="${top(names.length) + 8}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">`;
  return [svg, `<rect ${size} fill="#fff"/>`, ...shapes, '</svg>\n'].join('\n');
}

module.exports = { drawChart };
