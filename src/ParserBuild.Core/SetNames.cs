// One kind of set serves for all that is numbered. Its name says what the numbers stand for.
global using RuleSet = ParserBuild.Core.Common.Collections.BitSet;
global using SymbolSet = ParserBuild.Core.Common.Collections.BitSet;
global using TerminalSet = ParserBuild.Core.Common.Collections.BitSet;
