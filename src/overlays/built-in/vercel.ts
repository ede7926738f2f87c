import type { Overlay } from '../../spec/overlay.js';

export const vercel: Overlay = { env: { VERCEL_TELEMETRY_DISABLED: '1' } };
