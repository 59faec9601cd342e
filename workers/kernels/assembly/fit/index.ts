export { bindRace, race } from './jury';
export { balance, exponentiate, rescale } from './matching';
export { addOuter, dot, product } from './product';
