# Steps that check that released DXIL validators still accept what a build of DXC produces. See docs/ci.md.
parameters:
  - name: dxc
    displayName: The compiler to test, as a build or release folder, a dxc, a dxcompiler library or a name. One a line.
    type: string
  - name: command
    type: string
    default: run
    values: [run, sweep]
  - name: paths
    displayName: The suites to run ("upstream" names DXC's own) or the shaders to sweep, one a line.
    type: string
    default: ''
  - name: validators
    displayName: Validators, with commas between or one a line.
    type: string
    default: ''
  - name: manifest
    type: string
    default: ''
  - name: known
    type: string
    default: ''
  - name: baseline
    type: string
    default: ''
  - name: shard
    type: string
    default: ''
  - name: allowMissing
    type: boolean
    default: false
  - name: out
    type: string
    default: backcompat-results
  - name: arguments
    displayName: More arguments for the command, one a line, without quotes.
    type: string
    default: ''
  - name: failStep
    displayName: Whether the step fails as the command does.
    type: boolean
    default: true
  - name: ciToken
    displayName: A token for ci:main and ci:COMMIT, as the macro of a secret variable.
    type: string
    default: ''
  - name: tool
    displayName: The folder that holds a checkout of dxc-backcompat.
    type: string
    default: $(Pipeline.Workspace)/dxc-backcompat
  - name: name
    displayName: Begins the names of the artifact and the variables. Give each use in one job its own.
    type: string
    default: backcompat

steps:
  - task: NodeTool@0
    displayName: Use Node 24
    inputs:
      versionSpec: 24.x

  - script: node scripts/action/azure.js prepare
    displayName: Set up dxc-backcompat
    workingDirectory: ${{ parameters.tool }}
    env:
      BACKCOMPAT_CACHE: $(Agent.TempDirectory)/dxc-backcompat
      BACKCOMPAT_INPUT_DXC: ${{ parameters.dxc }}
      BACKCOMPAT_INPUT_COMMAND: ${{ parameters.command }}
      BACKCOMPAT_INPUT_PATHS: ${{ parameters.paths }}
      BACKCOMPAT_INPUT_VALIDATORS: ${{ parameters.validators }}
      BACKCOMPAT_INPUT_MANIFEST: ${{ parameters.manifest }}
      BACKCOMPAT_INPUT_KNOWN: ${{ parameters.known }}
      BACKCOMPAT_INPUT_BASELINE: ${{ parameters.baseline }}
      BACKCOMPAT_INPUT_SHARD: ${{ parameters.shard }}
      BACKCOMPAT_INPUT_ALLOW_MISSING: ${{ parameters.allowMissing }}
      BACKCOMPAT_INPUT_OUT: ${{ parameters.out }}
      BACKCOMPAT_INPUT_ARGUMENTS: ${{ parameters.arguments }}
      BACKCOMPAT_INPUT_FAIL_STEP: ${{ parameters.failStep }}
      BACKCOMPAT_INPUT_NAME: ${{ parameters.name }}

  # The entries are the verified binaries. The rest of the cache is quicker to make than to download.
  - task: Cache@2
    displayName: Cache the validators
    inputs:
      key: $(${{ parameters.name }}.cacheKey)
      restoreKeys: $(${{ parameters.name }}.cachePrefix)
      path: $(${{ parameters.name }}.cachePath)

  - script: node scripts/action/azure.js run
    displayName: Check the compiler
    workingDirectory: ${{ parameters.tool }}
    env:
      BACKCOMPAT_CI_TOKEN: ${{ parameters.ciToken }}
      BACKCOMPAT_CACHE: $(Agent.TempDirectory)/dxc-backcompat
      BACKCOMPAT_INPUT_DXC: ${{ parameters.dxc }}
      BACKCOMPAT_INPUT_COMMAND: ${{ parameters.command }}
      BACKCOMPAT_INPUT_PATHS: ${{ parameters.paths }}
      BACKCOMPAT_INPUT_VALIDATORS: ${{ parameters.validators }}
      BACKCOMPAT_INPUT_MANIFEST: ${{ parameters.manifest }}
      BACKCOMPAT_INPUT_KNOWN: ${{ parameters.known }}
      BACKCOMPAT_INPUT_BASELINE: ${{ parameters.baseline }}
      BACKCOMPAT_INPUT_SHARD: ${{ parameters.shard }}
      BACKCOMPAT_INPUT_ALLOW_MISSING: ${{ parameters.allowMissing }}
      BACKCOMPAT_INPUT_OUT: ${{ parameters.out }}
      BACKCOMPAT_INPUT_ARGUMENTS: ${{ parameters.arguments }}
      BACKCOMPAT_INPUT_FAIL_STEP: ${{ parameters.failStep }}
      BACKCOMPAT_INPUT_NAME: ${{ parameters.name }}

  - task: PublishTestResults@2
    displayName: Publish the test results
    condition: and(succeededOrFailed(), ne(variables['${{ parameters.name }}.results'], ''))
    inputs:
      testResultsFormat: JUnit
      testResultsFiles: junit.xml
      searchFolder: $(${{ parameters.name }}.results)
      testRunTitle: ${{ parameters.name }} ($(System.JobDisplayName))

  # A name can be used once in a run, also when a job is tried again.
  - task: PublishPipelineArtifact@1
    displayName: Publish the page and the results
    condition: and(succeededOrFailed(), ne(variables['${{ parameters.name }}.results'], ''))
    inputs:
      targetPath: $(${{ parameters.name }}.results)
      artifact: ${{ parameters.name }}-$(System.StageName)-$(System.PhaseName)-$(System.JobName)-$(System.JobAttempt)
