const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');

const show = (title, text) => console.log(`── ${title} ──\n${text.trim()}\n`);

for (const name of ['books.js', 'card.graphql', 'author.graphql']) {
  show(name, fs.readFileSync(path.join(__dirname, name), 'utf8'));
}

const { code } = babel.transformFileSync(path.join(__dirname, 'books.js'), { configFile: false });
show('books.js, compiled with { "output": "lazy", "persist": true }', code);
