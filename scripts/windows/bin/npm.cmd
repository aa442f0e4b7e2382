@node "%WINE_NPM_CLI%" %*
