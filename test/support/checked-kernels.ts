import { buildKernels } from '../../scripts/build/kernels';

export const setup = () => buildKernels('checked');
