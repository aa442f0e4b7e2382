name: Sign-off

on:
  workflow_dispatch:
    inputs:
      url:
        description: The address of the Windows release candidate's zip
        type: string
      sha256:
        description: The SHA-256 that it must have
        type: string
      artifact:
        description: Or the name of the artifact that holds the candidate
        type: string
      run:
        description: The id of the workflow run that built the artifact
        type: string
      repository:
        description: The repository that built it (default, the variable DXC_REPOSITORY, then this one)
        type: string
      dxc:
        description: The compiler to test. The candidate is unpacked into dxc-build/
        type: string
        default: dxc-build
      package:
        description: The folder or archive that will be released (default, the zip or the whole artifact)
        type: string

permissions: {}

jobs:
  signoff:
    # Some releases exist only for Windows.
    runs-on: windows-2025
    timeout-minutes: 120
    permissions:
      actions: read
      contents: read
    steps:
      - name: Refuse a candidate that is named by halves
        if: ${{ !inputs.url == !inputs.artifact || !inputs.url != !inputs.sha256 || !inputs.artifact != !inputs.run }}
        shell: bash
        run: |
          echo 'Give either url and sha256, or artifact and run.'
          exit 2
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - if: inputs.url
        uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Download the candidate and check its hash
        if: inputs.url
        shell: bash
        env:
          CANDIDATE_URL: ${{ inputs.url }}
          CANDIDATE_SHA256: ${{ inputs.sha256 }}
        run: node scripts/launch.js backcompat fetch --url="$CANDIDATE_URL" --sha256="$CANDIDATE_SHA256" --to=dxc-build
      - if: inputs.artifact
        uses: actions/download-artifact@v8
        with:
          name: ${{ inputs.artifact }}
          repository: ${{ inputs.repository || vars.DXC_REPOSITORY || github.repository }}
          run-id: ${{ inputs.run }}
          github-token: ${{ secrets.DXC_ARTIFACT_TOKEN || github.token }}
          path: dxc-build
      # The verdict is the sign-off's, which writes down why it refuses.
      - uses: ./.github/actions/backcompat
        with:
          dxc: ${{ inputs.dxc }}
          fail-step: false
      # Not through npm, which would hand the path to cmd.exe.
      - name: Sign off
        shell: bash
        env:
          PACKAGE: ${{ inputs.package || (inputs.url && 'dxc-build/candidate.zip') || 'dxc-build' }}
        run: node scripts/launch.js backcompat signoff backcompat-results --package="$PACKAGE"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: signoff
          path: backcompat-results
          overwrite: true
