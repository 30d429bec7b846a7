# The build fills in the version and the list of cmdlets.
@{
    RootModule           = 'MsTools.psm1'
    ModuleVersion        = '0.0.0'
    GUID                 = '6356beeb-1bf3-479f-a834-ed44d8d57eb5'
    Author               = 'The MsTools authors'
    Description          = 'Takes MALDI-TOF and SELDI-TOF mass spectra from instrument files to a validated classifier.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    RequiredAssemblies   = @('bin/MsTools.Types.dll')
    TypesToProcess       = @('MsTools.Types.ps1xml')
    FormatsToProcess     = @('MsTools.Format.ps1xml')
    CmdletsToExport      = @('<cmdlets>')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('MALDI', 'SELDI', 'MassSpectrometry', 'Proteomics', 'Microbiology', 'Windows', 'Linux', 'MacOS')
        }
    }
}
