// @ts-check
// Passes every file in cypher/ through Neo4j's own syntax and semantic checker.
const fs = require('node:fs');
const { lintCypherQuery } = require('@neo4j-cypher/language-support');

/** @param {string} text @returns {{message: string, severity: number}[]} */
function errors(text) {
  const parameters = Object.fromEntries([...text.matchAll(/\$(\w+)/g)].map(match => [match[1], null]));
  const result = lintCypherQuery(text, { defaultLanguage: 'CYPHER 5', parameters });
  return (result.diagnostics ?? result).filter((/** @type {{severity: number}} */ found) => found.severity === 1);
}

if (errors('MATCH (a) RETURN b').length === 0) throw new Error('The checker accepts an undefined variable.');
const files = fs.readdirSync('cypher', { recursive: true, encoding: 'utf8' }).filter(name => name.endsWith('.cypher'));
for (const file of files) {
  for (const error of errors(fs.readFileSync(`cypher/${file}`, 'utf8'))) {
    console.error(`cypher/${file}: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(`Checked ${files.length} Cypher files.`);
