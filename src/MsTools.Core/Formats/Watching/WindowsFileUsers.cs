using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace MsTools.Core.Formats;

/// <summary>Asks Windows which programs have a file open, without getting in the way of any.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsFileUsers
{
    private const uint ReadAttributes = 0x80;
    private const int ProcessIdsUsingFile = 47;

    /// <summary>False also when Windows cannot say, as on a network share, whose users are on other machines.</summary>
    public static bool IsUnused(string path)
    {
        if (path.StartsWith(@"\\", StringComparison.Ordinal) || new DriveInfo(path).DriveType != DriveType.Fixed)
        {
            return false;
        }

        // A handle that neither reads nor writes is exempt from the rules of sharing.
        using var file = CreateFileW(
            path,
            ReadAttributes,
            FileShare.ReadWrite | FileShare.Delete,
            0,
            FileMode.Open,
            0,
            0
        );
        var ioStatus = new nint[2];
        var countThenIds = new nint[64];
        return !file.IsInvalid
            && NtQueryInformationFile(
                file,
                ioStatus,
                countThenIds,
                countThenIds.Length * nint.Size,
                ProcessIdsUsingFile
            ) == 0
            && (int)countThenIds[0] == 0;
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode), DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );

    [DllImport("ntdll"), DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int NtQueryInformationFile(
        SafeFileHandle file,
        [Out] nint[] ioStatus,
        [Out] nint[] answer,
        int length,
        int question
    );
}
