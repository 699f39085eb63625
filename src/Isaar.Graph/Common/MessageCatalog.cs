using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Resources;
using Isaar.Sparql;

namespace Isaar.Graph.Common;

/// <summary>The English of every <see cref="Message"/>, gathered from the <c>Messages.restext</c> of each folder.</summary>
internal static class MessageCatalog
{
    private static ImmutableDictionary<string, string> english = Read(typeof(QueryMessage).Assembly)
        .Concat(Read(typeof(Message).Assembly))
        .ToImmutableDictionary();

    public static IReadOnlyDictionary<string, string> English => english;

    /// <summary>Adds a program's own messages. It may also reword the library's, to name its flags and commands.</summary>
    public static void Include(Assembly program) =>
        ImmutableInterlocked.Update(ref english, known => known.SetItems(Read(program)));

    public static IEnumerable<KeyValuePair<string, string>> Read(Assembly assembly)
    {
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.EndsWith(".Messages.resources", StringComparison.Ordinal))
        )
        {
            using var wordings = new ResourceSet(assembly.GetManifestResourceStream(name)!);
            foreach (DictionaryEntry wording in wordings)
            {
                yield return new((string)wording.Key, (string)wording.Value!);
            }
        }
    }
}
