// Usage: node ask-oxigraph.cjs QUERIES.json ONTOLOGY.rdf FOLDER. Loads the folder's RDF/XML, adds what follows by
// rdfs:subClassOf and rdfs:subPropertyOf, and prints the values of ?agent for each query. Exits with 3 without the package.
const fs = require('node:fs');
const path = require('node:path');

let oxigraph;
try {
  oxigraph = require('oxigraph');
} catch {
  process.exit(3);
}

const [queries, ontology, folder] = process.argv.slice(2);
const store = new oxigraph.Store();
const files = fs.readdirSync(folder, { recursive: true }).filter(name => name.endsWith('.rdf')).map(name => path.join(folder, name));
for (const file of [ontology, ...files]) {
  store.load(fs.readFileSync(file, 'utf8'), { format: 'application/rdf+xml', base_iri: 'https://example.org/', unchecked: true });
}

const prefixes = `PREFIX rico: <https://www.ica.org/standards/RiC/ontology#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX skos: <http://www.w3.org/2004/02/skos/core#>\n`;
store.update(`${prefixes} INSERT { ?s ?broader ?o } WHERE { ?p rdfs:subPropertyOf+ ?broader . ?s ?p ?o };
  INSERT { ?s a ?broader } WHERE { ?class rdfs:subClassOf+ ?broader . ?s a ?class }`);
const answers = JSON.parse(fs.readFileSync(queries, 'utf8')).map(query => store.query(prefixes + query).map(row => row.get('agent').value));
console.log(JSON.stringify(answers));
