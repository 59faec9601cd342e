import type { Problem } from '../../../common/problem';
import { COARSE_POINTS } from '../scratch';

type Sizes = Pick<Problem, 'n' | 'm'>;

/** One way to make a start. */
export interface Recipe {
  /**
   * Anchors are drawn anew; "best" takes them from the best mapping pair; "inside" is the paper's;
   * "fit" is a mapping pair of small squared error.
   */
  from: 'anchors' | 'best' | 'inside' | 'fit';
  /** The most anchors, and how many sets of them are drawn. */
  anchors: number;
  trials: number;
  usesSignatures: boolean;
  /** The Frank–Wolfe descent that follows, if it has any iterations. */
  logBase: number;
  iterations: number;
  /** Whether all this is done on small samples of the spaces, and then extended. */
  isCoarse: boolean;
}

function recipe(from: Recipe['from'], c: number, rest: Partial<Recipe>): Recipe {
  return {
    from,
    logBase: Math.log(c),
    anchors: 4,
    trials: 1,
    usesSignatures: false,
    iterations: 0,
    isCoarse: false,
    ...rest,
  };
}

export const RECIPES = [
  recipe('anchors', 1e12, { anchors: 16, trials: 24, usesSignatures: true }),
  recipe('anchors', 1e12, { anchors: 12, trials: 400, usesSignatures: true }),
  recipe('anchors', 1e12, { anchors: 12, trials: 8 }),
  recipe('anchors', 1e12, { anchors: 8, trials: 3, iterations: 4 }),
  recipe('inside', 2, { iterations: 20 }),
  recipe('best', 1e12, { anchors: 16 }),
  recipe('anchors', 1e4, { iterations: 8 }),
  recipe('anchors', 1e24, { anchors: 3, iterations: 12 }),
  recipe('anchors', 1e12, { anchors: 8, trials: 3, isCoarse: true }),
  recipe('inside', 1e3, { iterations: 15, isCoarse: true }),
  recipe('fit', 1e12, { trials: 2 }),
];

/** What a recipe has cost, and how many of its starts were promoted. */
export interface Account {
  milliseconds: number;
  starts: number;
  promotions: number;
}

export const newAccounts = (): Account[] =>
  RECIPES.map(() => ({ milliseconds: 0, starts: 0, promotions: 0 }));

/** This share of the time is split evenly, so that no recipe is given up. */
const EVEN_SHARE = 0.4;

/** The fit's share while it is favoured. */
const FIT_SHARE = 0.7;

/** Rough costs, which only decide how long a recipe waits for its first turn. */
const MILLISECONDS_PER_MULTIPLICATION = 5e-8;
const MULTIPLICATIONS_PER_POLISHED_PAIR = 2000;
const FIRST_FIT_MILLISECONDS = 15;
const FIT_MILLISECONDS_PER_PAIR = 5e-4;

function expectedCost(recipe: Recipe, account: Account, { n, m }: Sizes): number {
  if (account.starts > 0) return account.milliseconds / account.starts;
  if (recipe.from === 'fit') return FIRST_FIT_MILLISECONDS + n * m * FIT_MILLISECONDS_PER_PAIR;
  const [rows, columns] = [n, m].map((size) =>
    recipe.isCoarse ? Math.min(size, COARSE_POINTS) : size,
  );
  const rank =
    Math.min(rows, columns) * recipe.iterations +
    (recipe.from === 'inside' ? 2 * (rows + columns) : 0);
  // A coarse start arrives partly polished.
  const polish = MULTIPLICATIONS_PER_POLISHED_PAIR * (n + m) ** 2 * (recipe.isCoarse ? 0.5 : 1);
  return MILLISECONDS_PER_MULTIPLICATION * (rank * rows * columns + polish);
}

function isUsable(recipe: Recipe, { n, m }: Sizes, iterationsLeft: number): boolean {
  if (recipe.isCoarse && Math.max(n, m) <= 2 * COARSE_POINTS) return false;
  // A budget of iterations may be all that ends the run, so every start draws on it while it lasts.
  return iterationsLeft === Infinity || recipe.iterations > 0 === iterationsLeft > 0;
}

/** The recipe that would be least over its share of the time after one more start. */
export function chooseRecipe(
  accounts: Account[],
  sizes: Sizes,
  iterationsLeft: number,
  isFitFavoured: boolean,
): number {
  // The first recipe is the quickest, and finds a near copy at once.
  if (accounts[0].starts === 0) return 0;
  const options = RECIPES.flatMap((recipe, index) => {
    if (!isUsable(recipe, sizes, iterationsLeft)) return [];
    const account = accounts[index];
    const spent = account.milliseconds + expectedCost(recipe, account, sizes);
    // Variants of the best are often promoted, but they open no new ground.
    const merit = recipe.from === 'best' ? 0 : ((account.promotions + 0.5) / spent) ** 2;
    return [{ index, spent, merit }];
  });
  const total = options.reduce((sum, { merit }) => sum + merit, 0);
  const fitBonus = isFitFavoured ? FIT_SHARE / (1 - FIT_SHARE) : 0;
  const load = ({ index, spent, merit }: (typeof options)[number]): number => {
    const bonus = RECIPES[index].from === 'fit' ? fitBonus : 0;
    return spent / (EVEN_SHARE / options.length + ((1 - EVEN_SHARE) * merit) / total + bonus);
  };
  return options.reduce((one, other) => (load(other) < load(one) ? other : one)).index;
}
