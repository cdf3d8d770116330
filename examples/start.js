// `npm start` shows layered configuration, and `npm start -- any.json` wraps a file of your own.
await import(process.argv.length > 2 ? './config-file.js' : './layered-config.js');
