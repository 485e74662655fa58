// Builds or checks the console, unless that was already done for the same inputs.
// Usage, from the module's folder: node src/build/console.mjs [types] [check] [build] [test]
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const BUNDLE = 'target/console/bundle';
const SERVED = 'target/classes/console';
const DESCRIPTION = 'target/openapi.json';
const ANALYZER = 'src/build/analyze.mjs';
// With V8's small young generation, the type checker spends much of its time collecting.
const ROOMY_HEAP = '--max-semi-space-size=64';

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .sort();

const SOURCES = [
  ...filesIn('src/main/console'),
  'src/build/console.mjs',
  'package-lock.json',
  'vite.config.ts',
];

function run(program, ...words) {
  try {
    execFileSync(program, words, { stdio: 'inherit' });
  } catch (failure) {
    console.error(failure.message);
    process.exit(1);
  }
}

const tool = (name, ...words) => run(`node_modules/.bin/${name}`, ...words);

function whenChanged(stamp, inputs, work) {
  const hash = createHash('sha256');
  inputs.forEach((file) => hash.update(file).update(fs.readFileSync(file)));
  const digest = hash.digest('hex');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== digest) {
    work();
    fs.mkdirSync(path.dirname(stamp), { recursive: true });
    fs.writeFileSync(stamp, digest);
  }
}

/** `npm ci` empties node_modules, and with it the stamp of the other kind of installation. */
function install(withCheckers) {
  const ci = (kind) => run('npm', 'ci', kind, '--prefer-offline', '--loglevel=error');
  const lock = ['package-lock.json'];
  if (withCheckers) {
    whenChanged('node_modules/.checkers', lock, () => ci('--include=dev'));
  }
  whenChanged('node_modules/.bundler', lock, () => withCheckers || ci('--omit=dev'));
}

function types() {
  install(true);
  whenChanged('target/console/types.done', [DESCRIPTION, 'package-lock.json'], () =>
    tool(
      'openapi-typescript',
      DESCRIPTION,
      '--empty-objects-unknown',
      '--default-non-nullable=false',
      '--output=target/console/openapi.d.ts',
    ),
  );
}

function check() {
  types();
  const inputs = [...SOURCES, ...filesIn('src/test/console'), DESCRIPTION, ANALYZER];
  whenChanged('target/console/check.done', [...inputs, 'tsconfig.json', 'eslint.config.js'], () => {
    run(process.execPath, ROOMY_HEAP, ANALYZER, 'src/main/console', 'src/test/console');
    tool('prettier', '--check', '--log-level=warn', 'src/main/console', 'src/test/console');
  });
}

function build() {
  whenChanged(`${SERVED}/inputs.sha256`, SOURCES, () => {
    install(false);
    tool('vite', 'build', '--logLevel=warn');
    fs.rmSync(SERVED, { recursive: true, force: true });
    fs.mkdirSync(`${SERVED}/assets`, { recursive: true });
    for (const file of filesIn(BUNDLE)) {
      const packed = path.join(SERVED, `${path.relative(BUNDLE, file)}.gz`);
      fs.writeFileSync(packed, gzipSync(fs.readFileSync(file)));
    }
  });
}

function test() {
  install(true);
  tool('playwright', 'test', '--config=src/test/console');
}

process.argv.slice(2).forEach((task) => ({ types, check, build, test })[task]());
