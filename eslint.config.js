import js from '@eslint/js';

// tsc knows the globals of Node.js and of the browser, and reports any unknown name.
export default [js.configs.recommended, { rules: { 'no-undef': 'off' } }];
