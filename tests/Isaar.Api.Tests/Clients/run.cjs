// Usage: node run.cjs CLIENT ROOT FOLDER. Writes what an independent client reads from the service at ROOT to FOLDER/result.json.
// Exits with 3 if NODE_PATH lacks the client.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const [client, root, folder] = process.argv.slice(2);
const PAGE = 100;

function installed(name) {
  const modules = (process.env.NODE_PATH ?? '').split(path.delimiter).find(each => fs.existsSync(path.join(each, name)));
  if (!modules) {
    process.exit(3);
  }
  return path.join(modules, name);
}

function load(name, inside = '') {
  installed(name);
  return require(name + inside);
}

// As a grid does: pages of a fixed size until one is short, and no next link is followed.
async function inPages(read) {
  const rows = [];
  for (let skip = 0; rows.length === skip; skip += PAGE) {
    rows.push(...(await read(skip)));
  }
  return rows;
}

async function odataClient() {
  const { OData } = load('@odata/client');
  const service = OData.New4({ serviceEndpoint: `${root}/odata/` });
  const agents = service.getEntitySet('Agents');
  const rows = await inPages(skip => agents.query(service.newParam().orderby('sortName', 'asc').skip(skip).top(PAGE)));
  const first = () => service.newBatchRequest({ collection: 'Agents', id: rows[0].id });
  const [multipart] = await service.execBatchRequests([first()]);
  const [json] = await service.execBatchRequestsJson([first()]);
  return {
    ids: rows.map(row => row.recordId),
    count: await agents.count(service.newFilter().field('entityType').eqString('corporateBody')),
    batched: [(await multipart.json()).recordId, (await json.json()).recordId],
  };
}

async function odata2ts() {
  const generator = installed('@odata2ts/odata2ts');
  const compiler = installed('typescript');
  const { FetchClient } = load('@odata2ts/http-client-fetch');
  fs.symlinkSync(path.dirname(compiler), path.join(folder, 'node_modules'), 'junction');
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{"compilerOptions":{"module":"commonjs","target":"es2022","skipLibCheck":true}}');
  const program = path.join(generator, 'lib', 'run-cli.js');
  const options = ['-u', `${root}/odata`, '-s', 'metadata.xml', '-o', 'generated', '-m', 'service', '-e', 'js'];
  execFileSync(process.execPath, [program, ...options], { cwd: folder, stdio: ['ignore', process.stderr, process.stderr] });

  const { IsaarService } = require(path.join(folder, 'generated', 'IsaarService.js'));
  const service = new IsaarService(new FetchClient(), `${root}/odata`);
  const rows = await inPages(async skip => {
    const page = await service.Agents().query((query, agent) => query.orderBy(agent.sortName.asc()).skip(skip).top(PAGE));
    return page.data.value;
  });
  const network = await service.Agents(rows[0].id).network({ depth: 1 });
  return { ids: rows.map(row => row.recordId), network: network.data.value.map(row => row.recordId) };
}

async function devextreme() {
  // It speaks through XMLHttpRequest, which a browser has and Node lacks.
  const Request = load('xhr2');
  const getXhr = () => Object.assign(new Request(), { withCredentials: false });
  load('devextreme', '/cjs/core/http_request').inject({ getXhr });
  const { DataSource, ODataStore } = load('devextreme', '/common/data');
  const store = new ODataStore({ url: `${root}/odata/Agents`, version: 4, key: 'id' });
  const filter = [['name', 'contains', 'body'], 'and', ['modified', '>', new Date(2001, 1, 3)]];
  const source = new DataSource({ store, filter, sort: 'sortName', pageSize: PAGE, requireTotalCount: true });
  const rows = await inPages(skip => {
    source.pageIndex(skip / PAGE);
    return source.load();
  });
  return { ids: rows.map(row => row.recordId), count: source.totalCount() };
}

async function comunica() {
  const { QueryEngine } = load('@comunica/query-sparql');
  const engine = new QueryEngine();
  const counts = [];
  for (const source of ['dumps/all.nt', 'dumps/all.ttl', 'sparql']) {
    const bindings = await engine.queryBindings('SELECT * { ?s ?p ?o }', { sources: [`${root}/${source}`] });
    counts.push((await bindings.toArray()).length);
  }
  return { counts };
}

// It goes on from the state that the last run left in the folder.
async function ldes() {
  const { replicateLDES } = await import(pathToFileURL(path.join(installed('ldes-client'), 'dist', 'lib', 'client.js')));
  const { Writer } = load('n3');
  const writer = new Writer({ format: 'N-Triples' });
  const members = [];
  for await (const member of replicateLDES({ url: `${root}/ldes`, statePath: path.join(folder, 'state') }, 'ascending').stream()) {
    const document = member.quads.filter(quad => quad.graph.equals(member.id));
    const triples = document.map(quad => writer.quadToString(quad.subject, quad.predicate, quad.object)).join('');
    members.push({ iri: member.isVersionOf, triples });
  }
  return { members };
}

const clients = { '@odata/client': odataClient, odata2ts, devextreme, comunica, 'ldes-client': ldes };
clients[client]().then(result => fs.writeFileSync(path.join(folder, 'result.json'), JSON.stringify(result)));
