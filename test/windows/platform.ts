export const IS_WINDOWS = process.platform === 'win32';

/** The tests run as a win32 program under Wine, which cannot show everything that Windows does. */
export const UNDER_WINE = Boolean(process.env.UNDER_WINE);

export const NEEDS_WINDOWS = 'Only a win32 program shows this: run npm run test:windows.';

/** Whatever shell started the tests, commands are then written for cmd.exe. */
export const FROM_CMD = { PSModulePath: '' };
