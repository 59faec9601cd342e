export { aim, measure } from './conflicts';
export { blend } from './direction';
export { bindTolls } from './mates';
export { copy, keepsDigits } from './peaks';
export { bindPolish, move } from './polish';
export { addBend, addPowers, powers } from './powers';
export { multiply, pack } from './product';
export { bindSlots, setMate, writeOwner } from './slots';
