name: Sign-off

on:
  workflow_dispatch:
    inputs:
      artifact:
        description: The name of the artifact that holds the Windows release candidate
        type: string
        required: true
      run:
        description: The id of the workflow run that built it
        type: string
        required: true
      repository:
        description: The repository that built it (default, the variable DXC_REPOSITORY, then this one)
        type: string
      dxc:
        description: The compiler to test. The artifact is unpacked into dxc-build/
        type: string
        default: dxc-build
      package:
        description: The folder or archive that will be released
        type: string
        default: dxc-build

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
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: ${{ inputs.artifact }}
          repository: ${{ inputs.repository || vars.DXC_REPOSITORY || github.repository }}
          run-id: ${{ inputs.run }}
          github-token: ${{ secrets.DXC_ARTIFACT_TOKEN || github.token }}
          path: dxc-build
      # The verdict is the sign-off's, which writes down why it refuses.
      - uses: ./.github/actions/backcompat
        continue-on-error: true
        with:
          dxc: ${{ inputs.dxc }}
      # Not through npm, which would hand the path to cmd.exe.
      - name: Sign off
        shell: bash
        env:
          PACKAGE: ${{ inputs.package }}
        run: node scripts/launch.js backcompat signoff backcompat-results --package="$PACKAGE"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: signoff
          path: backcompat-results
          overwrite: true
