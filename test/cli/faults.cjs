// Preloaded into the command. FAULTS lists what goes wrong at which call that changes the disk:
// { call, path, nth, onward } choose the calls, and { signal }, { code }, { write } or { run } say what happens.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');

const faults = JSON.parse(process.env.FAULTS).map((fault) => ({ ...fault, seen: 0 }));
const { writeFileSync } = fs;
let isBusy = false;

function strike({ signal, code, write, run }) {
  if (signal) process.kill(process.pid, signal);
  if (code) throw Object.assign(new Error(code), { code });
  if (write) writeFileSync(...write);
  if (run)
    spawnSync(process.execPath, [process.argv[1], ...run], { env: { ...process.env, FAULTS: '[]' }, stdio: 'inherit' });
}

for (const call of ['mkdir', 'writeFile', 'link', 'rename', 'unlink', 'rmdir']) {
  const original = fs[`${call}Sync`];
  fs[`${call}Sync`] = (...args) => {
    if (isBusy) return original(...args);
    isBusy = true;
    try {
      const target = String(args[['link', 'rename'].includes(call) ? 1 : 0]);
      for (const fault of faults) {
        if (!new RegExp(`^(${fault.call ?? '.*'})$`).test(call) || !new RegExp(fault.path ?? '').test(target)) continue;
        const nth = fault.nth ?? 1;
        if (++fault.seen === nth || (fault.onward && fault.seen > nth)) strike(fault);
      }
      return original(...args);
    } finally {
      isBusy = false;
    }
  };
}
