import type { Overlay } from '../../spec/overlay.js';

export const gatsby: Overlay = { env: { GATSBY_TELEMETRY_DISABLED: '1' } };
