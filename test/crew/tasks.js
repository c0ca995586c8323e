// Tasks for the tests of the crew. As a thread's script, this file serves them.
import { isMainThread, threadId, workerData } from "node:worker_threads";
import { isHiring, serveCrew } from "../../dist/crew/hand.js";

const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
/** The piece from which the solving thread waits until a hand has joined in, so that no test depends on speed. */
const WAITING_FROM = 40;

/** Lists the pieces, each with what it knew. `helped` counts the pieces that hands have begun. */
export const listing = {
  name: "listing",
  open({ helped, enoughAt, inHand, bytes = 0 }, run) {
    run.need(bytes);
    const isHand = isHiring(workerData);
    return {
      piece(index, known) {
        if (isHand) Atomics.add(helped, 0, 1);
        if (isHand && inHand === "exit") process.exit(1);
        if (isHand && inHand === "throw") throw new Error(`thread ${threadId} is at a loss`);
        while (isHand && inHand === "stall") run.spend(1000);
        sleep(3);
        const waits = !isHand && index === WAITING_FROM && helped.length > 1;
        while (waits && Atomics.load(helped, 0) === 0) sleep(5);
        run.spend(1e6 + index / 3);
        return [[index, known.length, index === enoughAt]];
      },
    };
  },
  merge: (a, b) => [...a, ...b].sort(([i], [j]) => i - j),
  isEnough: ([[, , isEnough]]) => isEnough,
};

if (!isMainThread && isHiring(workerData)) serveCrew(workerData, [listing]);
