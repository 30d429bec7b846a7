using System.Globalization;
using System.Text;

namespace MsTools.Commands;

/// <summary>Lets -Encoding take an Encoding object, as that of PowerShell's own cmdlets does.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        inputData is not null && Inputs.Unwrap(inputData) is Encoding encoding
            ? encoding.CodePage.ToString(CultureInfo.InvariantCulture)
            : inputData;
}
