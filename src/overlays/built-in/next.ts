import type { Overlay } from '../../spec/overlay.js';

export const next: Overlay = { env: { NEXT_TELEMETRY_DISABLED: '1' } };
