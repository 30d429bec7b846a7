using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace MsTools.Core.Storage;

/// <summary>Gives a new file the permissions of the one that it replaces.</summary>
internal static class Permissions
{
    public static void Copy(string from, string to)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                CopyAccessRules(from, to);
            }
            else
            {
                File.SetUnixFileMode(to, File.GetUnixFileMode(from));
            }
        }
        catch (Exception fault)
            when (fault.IsDiskFault() || fault is NotSupportedException or InvalidOperationException)
        {
            // Memory sticks and some shares have no permissions of their own.
        }
    }

    [SupportedOSPlatform("windows")]
    private static void CopyAccessRules(string from, string to)
    {
        var old = new FileInfo(from).GetAccessControl(AccessControlSections.Access);
        var ownRules = old.GetAccessRules(includeExplicit: true, includeInherited: false, typeof(SecurityIdentifier));
        if (old.AreAccessRulesProtected || ownRules.Count > 0)
        {
            var copy = new FileSecurity();
            copy.SetSecurityDescriptorBinaryForm(old.GetSecurityDescriptorBinaryForm(), AccessControlSections.Access);
            new FileInfo(to).SetAccessControl(copy);
        }
    }
}
