const { show } = require('./report');

const ROW = 20;
const LABELS = 270;
const BAR = 340;
const WIDTH = LABELS + BAR + 60;

/** Panels of horizontal bars, one below the other, as SVG. Rows whose name starts with "Our" stand out. */
function drawChart(panels) {
  const text = (x, y, content, more = '') => `<text x="${x}" y="${y + 12}"${more}>${content}</text>`;
  const shapes = [];
  let top = 10;
  for (const [heading, rows, figure] of panels) {
    shapes.push(text(LABELS, top, heading, ' font-weight="bold"'));
    const largest = Math.max(...Object.values(rows).map((row) => row[figure]));
    for (const [name, row] of Object.entries(rows)) {
      top += ROW;
      const width = Math.max(1, Math.round((row[figure] / largest) * BAR));
      const fill = name.startsWith('Our') ? '#c2187f' : '#8c959f';
      shapes.push(text(LABELS - 10, top, name.replaceAll('`', ''), ' text-anchor="end"'));
      shapes.push(`<rect x="${LABELS}" y="${top}" width="${width}" height="${ROW - 5}" fill="${fill}"/>`);
      shapes.push(text(LABELS + width + 5, top, show(row[figure])));
    }
    top += ROW * 1.75;
  }
  const size = `width="${WIDTH}" height="${top}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">`;
  return [svg, `<rect ${size} fill="#fff"/>`, ...shapes, '</svg>\n'].join('\n');
}

module.exports = { drawChart };
