import {OnDemand} from '../../common/on-demand.js';

export const icons = new OnDemand(() => import('virtual:icons'));
export const moreIcons = new OnDemand(() => import('virtual:more-icons'));
