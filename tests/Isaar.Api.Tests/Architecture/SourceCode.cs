using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Isaar.Api.Tests.Architecture;

/// <summary>The product's source, parsed once.</summary>
internal static class SourceCode
{
    private static readonly List<SyntaxNode> Files =
    [
        .. Directory
            .GetFiles(TestData.InRepository("src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Replace('\\', '/').Contains("/obj/", StringComparison.Ordinal))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: Path.GetFileName(file)).GetRoot()),
    ];

    public static IEnumerable<SyntaxNode> Nodes => Files.SelectMany(file => file.DescendantNodes());
}
