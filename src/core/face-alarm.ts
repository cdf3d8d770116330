import { sharedRecord } from './shared-record.js';

/**
 * Every proxy of ours raises this when it is asked for its prototype. A walk asks each object for that anyway,
 * so while the alarm is quiet it can skip the probe for a wrapper, which would take a fifth of its time.
 */
interface FaceAlarm {
  raise(): void;
  /** Whether it was raised since the last call. */
  take(): boolean;
}

function createAlarm(): FaceAlarm {
  // In a closure, so that a deep freeze of the global object leaves it working.
  let isRaised = false;
  const alarm: FaceAlarm = {
    raise() {
      isRaised = true;
    },
    take() {
      if (!isRaised) return false;
      isRaised = false;
      return true;
    },
  };
  // An alarm that other copies cannot reach is never quiet.
  return sharedRecord('alarm', alarm) ?? { ...alarm, take: () => true };
}

export const faceAlarm: FaceAlarm = /* @__PURE__ */ createAlarm();
