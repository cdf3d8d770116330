// The worker thread of query-server.js.
import { parentPort, workerData } from 'node:worker_threads';
import { get } from 'nestbox';

const prices = { tea: 5, kettle: 30 };
const minimum = Number(get(workerData, 'query.filter.price.min', 0));
const names = Object.entries(prices).flatMap(([name, price]) => (price >= minimum ? [name] : []));

parentPort?.postMessage(names.slice(0, workerData.page.size));
