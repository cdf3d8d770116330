// Fails if the built public types differ from the reports in .ci/api. With --update, it writes the reports anew.
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ROOT } from './commands.js';

const ENTRIES = { nestbox: 'index', 'nestbox-config': 'config/index', 'nestbox-php': 'json/php/index' };
const isUpdate = process.argv.includes('--update');

for (const [name, entry] of Object.entries(ENTRIES)) {
  const types = join(ROOT, `dist/types/${entry}.d.ts`);
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: [] };
  const configObject = {
    projectFolder: ROOT,
    mainEntryPointFilePath: types,
    compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
    newlineKind: 'lf',
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: join(ROOT, '.ci/api'),
      reportTempFolder: join(ROOT, 'build/api'),
      // A type that is not exported still decides what compiles.
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: { default: { logLevel: 'none' } },
      tsdocMessageReporting: { default: { logLevel: 'none' } },
    },
  };
  const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(ROOT, 'package.json') });
  const messageCallback = (message) =>
    (message.handled =
      message.messageId.startsWith('console-') && message.messageId !== 'console-api-report-diff');
  const { succeeded } = Extractor.invoke(config, {
    localBuild: isUpdate,
    printApiReportDiff: !isUpdate,
    messageCallback,
  });
  if (succeeded) continue;
  console.error(
    `The public types differ from .ci/api/${name}.api.md. If that is no break, run \`npm run api\`.`,
  );
  process.exitCode = 1;
}
