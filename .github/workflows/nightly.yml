name: Nightly

# A scheduled run has no inputs, and takes the repository's variables instead. See docs/ci.md.
on:
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:
    inputs:
      dxc:
        description: ci:main, ci:COMMIT, a pinned compiler, or a path below dxc-build/, where an artifact is unpacked
        type: string
      ref:
        description: A branch, tag or commit of DXC to build with the variable DXC_BUILD_COMMAND
        type: string
      artifact:
        description: The name of an artifact that holds a Windows build of DXC
        type: string
      repository:
        description: The repository that built it
        type: string
      run:
        description: The id of the workflow run that built it
        type: string
      publish:
        description: Count this run as a night, and publish it
        type: boolean
        default: false

permissions: {}

concurrency:
  group: nightly

env:
  DXC_REPOSITORY: ${{ inputs.repository || vars.DXC_REPOSITORY || github.repository }}
  IS_NIGHT: ${{ github.event_name == 'schedule' || inputs.publish }}

jobs:
  # Chosen once, so that a build which finishes meanwhile cannot split the shards.
  build:
    name: Choose the build
    runs-on: windows-2025
    timeout-minutes: 240
    permissions:
      actions: read
      contents: read
    outputs:
      dxc: ${{ steps.choose.outputs.dxc }}
      ref: ${{ steps.choose.outputs.ref }}
      artifact: ${{ steps.choose.outputs.artifact }}
      run: ${{ inputs.run || steps.newest.outputs.run }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - id: choose
        env:
          NIGHTLY_INPUTS: ${{ toJSON(inputs) }}
          DXC_COMPILER: ${{ vars.DXC_COMPILER }}
          DXC_ARTIFACT: ${{ vars.DXC_ARTIFACT }}
          DXC_REF: ${{ vars.DXC_REF }}
          DXC_BUILD_COMMAND: ${{ vars.DXC_BUILD_COMMAND }}
          BACKCOMPAT_CI_TOKEN: ${{ secrets.DXC_CI_TOKEN }}
        run: node scripts/nightly/main.js choose

      - if: steps.choose.outputs.ref
        uses: actions/checkout@v7
        with:
          repository: ${{ vars.DXC_SOURCE || 'microsoft/DirectXShaderCompiler' }}
          ref: ${{ steps.choose.outputs.ref }}
          path: dxc-source
          submodules: recursive
          persist-credentials: false
      - name: Build the ref with the repository's own command
        if: steps.choose.outputs.ref
        shell: bash
        working-directory: dxc-source
        env:
          DXC_BUILD_COMMAND: ${{ vars.DXC_BUILD_COMMAND }}
        run: bash -eo pipefail -c "$DXC_BUILD_COMMAND"
      - if: steps.choose.outputs.ref
        uses: actions/upload-artifact@v7
        with:
          name: dxc-build
          path: |
            dxc-source/${{ vars.DXC_BUILT || 'build/Release/bin' }}/dx*.exe
            dxc-source/${{ vars.DXC_BUILT || 'build/Release/bin' }}/dx*.dll
          if-no-files-found: error
          overwrite: true
          retention-days: 7

      - name: Find the newest build of the main branch
        id: newest
        if: steps.choose.outputs.artifact && !inputs.run
        shell: bash
        env:
          GH_TOKEN: ${{ secrets.DXC_ARTIFACT_TOKEN || github.token }}
          DXC_WORKFLOW: ${{ vars.DXC_WORKFLOW }}
        # Only a push: a fork's pull request may come from a branch named main too.
        run: |
          run=$(gh run list --repo "$DXC_REPOSITORY" --workflow "${DXC_WORKFLOW:?Set the variable, or give a run.}" \
            --branch main --event push --status success --limit 1 --json databaseId --jq '.[].databaseId')
          echo "run=${run:?That workflow has no successful run for a push to main.}" >> "$GITHUB_OUTPUT"

  shard:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    # Some releases exist only for Windows.
    runs-on: windows-2025
    timeout-minutes: 60
    permissions:
      actions: read
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - if: needs.build.outputs.ref
        uses: actions/download-artifact@v8
        with:
          name: dxc-build
          path: dxc-build
      - if: needs.build.outputs.artifact
        uses: actions/download-artifact@v8
        with:
          name: ${{ needs.build.outputs.artifact }}
          repository: ${{ env.DXC_REPOSITORY }}
          run-id: ${{ needs.build.outputs.run }}
          github-token: ${{ secrets.DXC_ARTIFACT_TOKEN || github.token }}
          path: dxc-build
      # The verdict is the report's: only it knows which failures are new, and whether a shard is missing.
      - uses: ./.github/actions/backcompat
        id: check
        env:
          BACKCOMPAT_CI_TOKEN: ${{ secrets.DXC_CI_TOKEN }}
        with:
          dxc: ${{ needs.build.outputs.dxc }}
          paths: ${{ vars.NIGHTLY_SUITE }}
          validators: ${{ vars.NIGHTLY_VALIDATORS }}
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          fail-step: false
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: backcompat-results/results.json
          if-no-files-found: error
          overwrite: true
          retention-days: 7
      # "Re-run failed jobs" then runs it again.
      - name: Fail a shard that left something untested
        if: steps.check.outputs.complete != 'true'
        shell: bash
        run: |
          echo 'This shard is incomplete. The step that checked the compiler says why.'
          exit 3

  report:
    needs: shard
    if: ${{ !cancelled() && needs.shard.result != 'skipped' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: read
    outputs:
      page: ${{ steps.page.outcome == 'success' && format('page-{0}', github.run_attempt) || '' }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards

      # A run keeps the baseline that it first had. Tried again, it would otherwise find its own failures old.
      - name: Restore the night before
        id: baseline
        uses: actions/cache/restore@v5
        with:
          path: night
          key: baseline-${{ github.run_id }}
          restore-keys: night-
      - env:
          FOUND_KEY: ${{ steps.baseline.outputs.cache-matched-key }}
        run: node scripts/nightly/main.js baseline
      - if: steps.baseline.outputs.cache-hit != 'true'
        uses: actions/cache/save@v5
        with:
          path: night
          key: baseline-${{ github.run_id }}

      - name: Merge the shards and compare
        shell: bash
        env:
          HAS_BASELINE: ${{ hashFiles('night/results.json') }}
        run: node scripts/launch.js backcompat report shards --out site ${HAS_BASELINE:+--baseline night}

      - if: ${{ !cancelled() && hashFiles('site/results.json') }}
        uses: actions/upload-artifact@v7
        with:
          name: report
          path: site
          overwrite: true

      # The cache that was made last is the one that is found, so an old night that is tried again must not make one.
      - name: Find the night that was kept last
        id: kept
        if: ${{ !cancelled() && env.IS_NIGHT == 'true' && hashFiles('site/results.json') }}
        uses: actions/cache/restore@v5
        with:
          path: night
          key: night-
          restore-keys: night-
          lookup-only: true
      - id: order
        if: ${{ !cancelled() && steps.kept.outcome == 'success' }}
        env:
          FOUND_KEY: ${{ steps.kept.outputs.cache-matched-key }}
        run: node scripts/nightly/main.js latest
      - name: Keep these results for the next night
        id: keep
        if: ${{ !cancelled() && steps.order.outputs.is-latest == 'true' }}
        run: cp site/results.json night/
      - if: ${{ !cancelled() && steps.keep.outcome == 'success' }}
        uses: actions/cache/save@v5
        with:
          path: night
          key: night-${{ github.run_id }}-${{ github.run_attempt }}
      - id: page
        if: ${{ !cancelled() && steps.keep.outcome == 'success' }}
        uses: actions/upload-pages-artifact@v5
        with:
          name: page-${{ github.run_attempt }}
          path: site

  publish:
    needs: report
    if: ${{ !cancelled() && needs.report.outputs.page }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # Asked again, since this job can be tried again by itself.
      - name: Find the night that was kept last
        id: kept
        uses: actions/cache/restore@v5
        with:
          path: night
          key: night-
          restore-keys: night-
          lookup-only: true
      - id: order
        env:
          FOUND_KEY: ${{ steps.kept.outputs.cache-matched-key }}
        run: node scripts/nightly/main.js latest
      - id: deploy
        if: steps.order.outputs.is-latest == 'true'
        uses: actions/deploy-pages@v5
        with:
          artifact_name: ${{ needs.report.outputs.page }}

  unpinned:
    name: Look for a release that is not pinned
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: node scripts/launch.js setup
      - run: npm run -s backcompat -- pin --check
        env:
          GITHUB_TOKEN: ${{ github.token }}
