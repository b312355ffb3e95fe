import type {Catalog} from '../../catalog/catalog.js';

export const OFFICIAL = /^https:\/\/a2ui\.org\/specification\/v1_0\//;

/** The basic catalog has one id for each version. */
export const idIn = (version: string, {id}: Catalog) =>
  OFFICIAL.test(id) && version !== '1.0' ? id.replace('v1_0', 'v0_9') : id;
