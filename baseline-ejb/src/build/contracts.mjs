// Compiles or lints src/main/solidity, unless that was already done for the same inputs.
// Usage, from the module's folder: node src/build/contracts.mjs compile|lint
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const SOURCES = 'src/main/solidity';
const OUTPUT = 'target/contracts/org/baseline/chain';
const DEPLOYED = [
  'OrgRegistry',
  'ProcessShield',
  'Receivables',
  'RootRegistry',
  'Shield',
  'Verifier',
];
// For tests only, so it stays out of the jar.
const FIXTURE = { name: 'ExampleToken', sources: 'src/test/solidity', output: 'target/fixtures' };

const read = (file) => fs.readFileSync(file, 'utf8');
const names = fs.readdirSync(SOURCES).filter((name) => name.endsWith('.sol')).sort();
const files = names.map((name) => path.join(SOURCES, name));
const allFiles = [...files, path.join(FIXTURE.sources, `${FIXTURE.name}.sol`)];
const outputs = [...DEPLOYED.map((name) => [name, OUTPUT]), [FIXTURE.name, FIXTURE.output]];

async function unlessDone(stamp, inputs, work) {
  const digest = createHash('sha256').update(JSON.stringify(inputs.map(read))).digest('hex');
  if (fs.existsSync(stamp) && read(stamp) === digest) {
    return;
  }
  await work();
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, digest);
}

function run(program, ...words) {
  const { status, error } = spawnSync(program, words, { stdio: 'inherit' });
  if (status !== 0) {
    console.error(error ? `${program} cannot be run: ${error.message}` : `${program} failed`);
    process.exit(1);
  }
}

function installTools() {
  return unlessDone('node_modules/.installed', ['package-lock.json'], () =>
    run('npm', 'ci', '--include=dev', '--prefer-offline', '--loglevel=error'),
  );
}

async function compile() {
  const { default: solc } = await import('solc');
  const request = {
    language: 'Solidity',
    sources: Object.fromEntries(
      allFiles.map((file) => [path.basename(file), { content: read(file) }]),
    ),
    settings: {
      evmVersion: 'prague',
      optimizer: { enabled: true, runs: 10000 },
      // Addresses follow from the code, so a changed comment must not change the code.
      metadata: { appendCBOR: false },
      outputSelection: Object.fromEntries(
        outputs.map(([name]) => [`${name}.sol`, { [name]: ['abi', 'evm.bytecode.object'] }]),
      ),
    },
  };
  const library = (file) => ({ contents: read(path.join('node_modules', file)) });
  const answer = JSON.parse(solc.compile(JSON.stringify(request), { import: library }));
  const complaints = (answer.errors ?? []).filter(
    (error) => error.severity === 'error' || names.includes(error.sourceLocation?.file),
  );
  if (complaints.length > 0) {
    complaints.forEach((complaint) => console.error(complaint.formattedMessage));
    process.exit(1);
  }
  for (const [name, folder] of outputs) {
    fs.mkdirSync(folder, { recursive: true });
    const { abi, evm } = answer.contracts[`${name}.sol`][name];
    fs.writeFileSync(path.join(folder, `${name}.bin`), evm.bytecode.object);
    fs.writeFileSync(path.join(folder, `${name}.abi`), JSON.stringify(abi));
  }
}

function lint() {
  // --disc keeps solhint from asking the network for a newer version.
  run('node_modules/.bin/solhint', '--disc', '--noPoster', '--max-warnings', '0', ...files);
}

const task = process.argv[2];
const inputs = [...allFiles, 'package-lock.json', '.solhint.json', process.argv[1]];
await unlessDone(`target/contracts-${task}.done`, inputs, async () => {
  await installTools();
  await { compile, lint }[task]();
});
