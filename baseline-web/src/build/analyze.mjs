// Type-checks and lints the console. The two commands would each work out every type, which is
// most of what they cost, so here they share one TypeScript program.
// Usage, from the module's folder: node src/build/analyze.mjs FOLDER...
import { ESLint } from 'eslint';
import ts from 'typescript';

const config = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
const program = ts.createProgram({
  rootNames: config.fileNames,
  options: config.options,
  configFileParsingDiagnostics: config.errors,
});
const typeErrors = ts.getPreEmitDiagnostics(program);
process.stderr.write(ts.formatDiagnostics(typeErrors, ts.createCompilerHost(config.options)));

const parserOptions = { projectService: false, programs: [program] };
const eslint = new ESLint({ overrideConfig: { languageOptions: { parserOptions } } });
const files = await eslint.lintFiles(process.argv.slice(2));
process.stderr.write(await (await eslint.loadFormatter()).format(files));

process.exitCode = typeErrors.length > 0 || files.some((file) => file.messages.length > 0) ? 1 : 0;
