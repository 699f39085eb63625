using Isaar.Graph.Common;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Maps one record of a MARC format.</summary>
internal interface IMarcAuthority
{
    /// <summary>Null if the record describes a person, a family or a corporate body.</summary>
    Message? WhyNoAgent();

    AuthorityRecord Read();

    /// <summary>What <see cref="Read"/> left.</summary>
    IEnumerable<Message> Unmapped();
}
