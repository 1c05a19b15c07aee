import { setTimeout as sleep } from 'node:timers/promises';

import type { Random } from '@waypost/testkit';

import type { Form } from '../forms.ts';
import type { Traffic } from '../load/traffic.ts';
import type { Provider } from '../outside/provider.ts';
import type { Fleet } from '../system/fleet.ts';

export interface Scene {
  fleet: Fleet;
  provider: Provider;
  traffic: Traffic;
  form: Form;
  random: Random;
}

export interface Injection {
  name: string;
  /** An operator's planned change, which must fail no call. */
  isPlanned?: boolean;
  /** Resolves when the fault is over. From then on the gateway must recover by itself. */
  inject(scene: Scene): Promise<void>;
  /** For a fault that the gateway must get over while it lasts: this ends it. */
  followedBy?: Injection;
}

export function forAWhile({ form, random }: Scene): Promise<void> {
  return sleep(random.between(...form.faultMs));
}
