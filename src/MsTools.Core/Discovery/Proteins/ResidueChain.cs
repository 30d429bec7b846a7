using System.Runtime.CompilerServices;
using MsTools.Core.Formats;

namespace MsTools.Core.Discovery;

/// <summary>Adds up the average mass of one protein sequence, line by line, without keeping it.</summary>
internal sealed class ResidueChain
{
    // The atomic weights behind the masses that UniProt shows, so that a user finds the same figure there.
    private const double Carbon = 12.011,
        Hydrogen = 1.00794,
        Nitrogen = 14.00674,
        Oxygen = 15.9994,
        Sulfur = 32.066,
        Selenium = 78.96;

    private const string SmallResidues = "ACGPSTV";

    // A shorter run of only the letters of DNA and RNA may well be a peptide.
    private const int ShortestGene = 30;

    private static readonly double[] Masses = [.. Enumerable.Range('A', 26).Select(letter => MassOf((char)letter))];
    private static readonly int Nucleotides = "ACGTUN".Sum(letter => 1 << (letter - 'A'));

    private int lettersSeen;
    private char first,
        second;
    private bool hasStopped;
    private double sum = Formula(0, 2, 0, 1);

    public static double Methionine { get; } = MassOf('M');

    public long Length { get; private set; }

    /// <summary>Null if the sequence is empty, holds an unknown residue, or goes on after a stop.</summary>
    public double? Mass => Length > 0 && !double.IsNaN(sum) ? sum : null;

    public bool CanLoseMethionine => first == 'M' && Length > 1;

    /// <summary>Methionine aminopeptidase cuts only before a small residue.</summary>
    public bool UsuallyLosesMethionine => CanLoseMethionine && SmallResidues.Contains(second, StringComparison.Ordinal);

    public bool HasOnlyNucleotideLetters => (lettersSeen & ~Nucleotides) == 0;

    public bool LooksLikeGene => HasOnlyNucleotideLetters && Length >= ShortestGene;

    /// <summary>Spaces, position numbers and the gaps of an alignment are passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> line, int lineNumber)
    {
        var masses = Masses;
        foreach (var letter in line)
        {
            if (char.IsAsciiLetter(letter))
            {
                var index = (letter | 0x20) - 'a';
                sum += hasStopped ? double.NaN : masses[index];
                lettersSeen |= 1 << index;
                if (Length++ < 2)
                {
                    (Length == 1 ? ref first : ref second) = (char)('A' + index);
                }
            }
            else if (letter == '*')
            {
                hasStopped = true;
            }
            else if (
                !(letter is '-' or '.' or '\0' or '\x1A' || char.IsAsciiDigit(letter) || char.IsWhiteSpace(letter))
            )
            {
                throw FileFaults.AtLine(
                    lineNumber,
                    $"{FileFaults.Quote(letter.ToString())} in {FileFaults.Quote(line.ToString())} is not an amino "
                        + "acid. Give sequences in the one-letter code, and start each header on a line of its own."
                );
            }
        }
    }

    private static double Formula(int carbon, int hydrogen, int nitrogen, int oxygen) =>
        carbon * Carbon + hydrogen * Hydrogen + nitrogen * Nitrogen + oxygen * Oxygen;

    private static double MassOf(char residue) =>
        residue switch
        {
            'A' => Formula(3, 5, 1, 1),
            'C' => MassOf('A') + Sulfur,
            'D' => Formula(4, 5, 1, 3),
            'E' => Formula(5, 7, 1, 3),
            'F' => Formula(9, 9, 1, 1),
            'G' => Formula(2, 3, 1, 1),
            'H' => Formula(6, 7, 3, 1),
            'I' or 'L' or 'J' => Formula(6, 11, 1, 1),
            'K' => Formula(6, 12, 2, 1),
            'M' => Formula(5, 9, 1, 1) + Sulfur,
            'N' => Formula(4, 6, 2, 2),
            'O' => Formula(12, 19, 3, 2),
            'P' => Formula(5, 7, 1, 1),
            'Q' => Formula(5, 8, 2, 2),
            'R' => Formula(6, 12, 4, 1),
            'S' => Formula(3, 5, 1, 2),
            'T' => Formula(4, 7, 1, 2),
            'U' => MassOf('A') + Selenium,
            'V' => Formula(5, 9, 1, 1),
            'W' => Formula(11, 10, 2, 1),
            'Y' => Formula(9, 9, 1, 2),

            // Each stands for either of two residues that are one dalton apart.
            'B' => (MassOf('D') + MassOf('N')) / 2,
            'Z' => (MassOf('E') + MassOf('Q')) / 2,
            _ => double.NaN,
        };
}
