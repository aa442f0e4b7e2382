name: DXC validator backward compatibility
description: Checks that released DXIL validators still accept what a build of DXC produces.

inputs:
  dxc:
    description: The compiler to test, as a build or release folder, a dxc, a dxcompiler library, a pinned name, ci:main or ci:COMMIT. One a line.
    required: true
  command:
    description: '"run" for lit suites, or "sweep" for any shaders.'
    default: run
  paths:
    description: The suites to run ("upstream" names DXC's own) or the shaders to sweep, one a line. Default, the shipped suite.
    default: ''
  validators:
    description: Validators, with commas between or one a line. Default, internal, current and the default releases.
    default: ''
  manifest:
    description: A validators.yaml to use in place of the shipped one.
    default: ''
  known:
    description: A known-failures file.
    default: ''
  baseline:
    description: Earlier results. Only new failures then fail the step.
    default: ''
  shard:
    description: The part to run, as I/N.
    default: ''
  allow-missing:
    description: Whether pairs may be unavailable, as long as one released validator ran.
    default: 'false'
  out:
    description: The folder for results.json and the reports.
    default: backcompat-results
  arguments:
    description: More arguments for the command, one a line, without quotes.
    default: ''
  fail-step:
    description: Whether the step fails as the command does. If not, only the outputs tell.
    default: 'true'

outputs:
  # Never empty, which GitHub would find equal to 0.
  exit-status:
    description: 0 passed, 1 failures, 2 bad input, 3 incomplete.
    value: ${{ steps.check.outputs.exit-status || steps.prepare.outputs.exit-status || '3' }}
  complete:
    description: Whether every pair that was asked for ran and no test was left undecided, as true or false.
    value: ${{ steps.check.outputs.complete || 'false' }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 24
        package-manager-cache: false

    - name: Set up dxc-backcompat
      id: prepare
      shell: bash
      env:
        ACTION_INPUTS: ${{ toJSON(inputs) }}
      run: node "$GITHUB_ACTION_PATH/../../../scripts/action/main.js" prepare

    # The entries are the verified binaries. The rest of the cache is quicker to make than to download.
    - name: Restore the validators
      id: restore
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/dxc-backcompat/*/entries
        key: ${{ steps.prepare.outputs.key }}
        restore-keys: ${{ steps.prepare.outputs.prefix }}

    - name: Check the compiler
      id: check
      shell: bash
      env:
        ACTION_INPUTS: ${{ toJSON(inputs) }}
        BACKCOMPAT_CACHE: ${{ runner.temp }}/dxc-backcompat
      run: node "$GITHUB_ACTION_PATH/../../../scripts/action/main.js" run

    # A saved cache cannot be added to, so one that lacks a validator would lack it for good.
    - name: Save the validators
      if: ${{ !cancelled() && steps.restore.outputs.cache-hit != 'true' && steps.check.outputs.has-every-pair == 'true' }}
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/dxc-backcompat/*/entries
        key: ${{ steps.prepare.outputs.key }}
