import { expect, test } from 'vitest';
import { exists, read, User, wine } from './user.js';

const profileOf = ({ home }, folder) => `${home}\\Documents\\${folder}\\Microsoft.PowerShell_profile.ps1`;

function doctor(user) {
  return Object.fromEntries(JSON.parse(user.tab('doctor', '--json').stdout).checks.map((one) => [one.name, one]));
}

test("with no PowerShell 7, install sets up Windows' own, and names the execution policy", () => {
  const user = new User();
  const profile = profileOf(user, 'WindowsPowerShell');
  expect(user.tab('install', '--yes').stdout).toContain('Set-ExecutionPolicy -Scope CurrentUser RemoteSigned');
  expect(read(profile)).toContain('init.ps1');
  expect(exists(profileOf(user, 'PowerShell'))).toBe(false);

  user.tab('uninstall', '--yes');
  expect(exists(profile)).toBe(false);
});

test('with both editions installed, both are set up', () => {
  const user = new User();
  wine.write(user.home, { 'bin/pwsh.exe': '', 'bin/powershell.exe': '' });
  user.env.Path += `;${user.home}\\bin`;
  user.tab('install', '--yes');
  for (const folder of ['PowerShell', 'WindowsPowerShell']) expect(read(profileOf(user, folder))).toContain('init.ps1');
});

test('the doctor does not call a set-up working that it could not try', () => {
  const user = new User();
  user.tab('install', '--yes');
  const { stdout } = user.tab('doctor');
  expect(stdout).toMatch(/^ok +path[^]*^ok +setup[^]*^ok +daemon[^]*^skip +completion/m);
  expect(stdout).not.toContain('tab is working');
});

test("the doctor's fixes are PowerShell's commands", () => {
  const user = new User();
  user.env.Path = 'C:\\windows\\system32';
  wine.write(user.home, { '.cache/tab': '', '.config/tab/config.json': '{' });
  const { path, cache, config } = doctor(user);
  expect(path.fix).toBe("$env:Path = 'C:\\Roaming\\npm;' + $env:Path");
  expect(cache.fix).toBe(`Remove-Item -LiteralPath '${user.home}\\.cache\\tab'`);
  expect(config.fix).toBe(`notepad '${user.home}\\.config\\tab\\config.json'`);
});
