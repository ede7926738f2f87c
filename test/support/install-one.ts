// One of global-setup.ts's installs, in a process of its own so that several can wait on the registry at once.
import { packed } from '../library/packed.js';
import { corpus } from './corpus.js';
import { installedBy } from './installers.js';

const [name, installer] = process.argv.slice(2);
if (installer) installedBy(installer, name);
else if (name === 'library') packed();
else corpus(name);
