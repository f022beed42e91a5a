// Mines edges.csv and items.csv with @grpc/grpc-js alone, and prints what it saw. tour.py does the same.

import { Buffer } from "node:buffer";
import { createReadStream } from "node:fs";
import process from "node:process";
import { Readable } from "node:stream";
import { promisify } from "node:util";

import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const files = ["lode/v1/dataset_service.proto", "lode/v1/mining_service.proto"];
const api = loadSync(files, { includeDirs: ["proto"], defaults: true, enums: String });
const { v1 } = grpc.loadPackageDefinition(api).lode;
const datasets = new v1.DatasetService(process.env.LODE_SERVER, grpc.credentials.createInsecure());
const mining = new v1.MiningService(process.env.LODE_SERVER, grpc.credentials.createInsecure());
const call = (method, request) => promisify(mining[method]).call(mining, request);

async function* steps() {
  yield { header: {} };
  for (const [role, name] of [
    ["FILE_ROLE_GRAPH", "edges.csv"],
    ["FILE_ROLE_ITEMS", "items.csv"],
  ]) {
    for await (const data of createReadStream(name)) yield { file: { role, name, data } };
  }
  yield { finish: {} };
}

async function verticesFrom(id, offset) {
  const results = [];
  const pieces = [];
  for await (const batch of mining.streamResults({ id, offset })) {
    results.push(...batch.results);
    if (batch.fragment) pieces.push(batch.fragment.data);
    if (batch.fragment?.last)
      results.push(api["lode.v1.Result"].deserialize(Buffer.concat(pieces.splice(0))));
  }
  return results.map((result) => result.iss.vertices);
}

const dataset = await promisify((done) =>
  Readable.from(steps()).pipe(datasets.importDataset(done)),
)();
const { id } = await call("createJob", { spec: { dataset: dataset.name, iss: {}, top: 2 } });
const { state } = (await mining.watchJob({ id }).toArray()).at(-1);
const seen = {
  edges: dataset.edgeCount,
  state,
  results: await verticesFrom(id, 0),
  resumed: await verticesFrom(id, 1),
};
await call("deleteJob", { id });
seen.error = await call("getJob", { id }).catch((error) => grpc.status[error.code]);
process.stdout.write(JSON.stringify(seen));
