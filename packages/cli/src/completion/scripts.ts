/**
 * The scripts know no command or flag, so they never go stale. On each Tab they run `meshwright __complete <words>`,
 * which prints `words`, `files` or `folders`, and then a line for each word: the word, a tab, and its help.
 */
export const QUERY = '__complete';

const bash = `# Completion for meshwright. Source this file in ~/.bashrc.
_meshwright() {
  local line=\${COMP_LINE:0:COMP_POINT} words before kind word help
  # COMP_WORDS would come split at each "=" and ":".
  read -a words <<<"$line"
  [[ $line == *[!\\\\][[:space:]] ]] && words+=('')
  # Bash replaces only $2, which is the part of the word after such a sign.
  read -a before <<<"\${line%"$2"}."
  before=\${before[\${#before[@]} - 1]%.}
  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\\t' read -r word help; do
      printf -v word %q "\${word#"$before"}"
      COMPREPLY+=("$word")
    done
  } < <("\${words[0]/#\\~/$HOME}" ${QUERY} "\${words[@]:1}" 2>/dev/null)
  case $kind in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
  esac 2>/dev/null
  return 0
}
# Before version 4, bash has no compopt, and offers files wherever there is no word.
if type compopt >/dev/null 2>&1; then
  complete -F _meshwright meshwright
else
  complete -o default -F _meshwright meshwright
fi
`;

const zsh = `#compdef meshwright
# Completion for meshwright. Source this file in ~/.zshrc, or save it as _meshwright in a folder of $fpath.
_meshwright() {
  local -a lines offers
  local line help
  lines=("\${(@f)$("\${\${(Q)words[1]}/#\\~/$HOME}" ${QUERY} "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)}")
  case $lines[1] in
    files) compset -P 1 '--*='; _files ;;
    folders) compset -P 1 '--*='; _files -/ ;;
    words)
      for line in "\${(@)lines[2,-1]}"; do
        help=\${line#*$'\\t'}
        offers+=("\${\${line%%$'\\t'*}//:/\\\\:}\${help:+:$help}")
      done
      _describe meshwright offers ;;
  esac
}
if [[ $funcstack[1] == _meshwright ]]; then
  _meshwright "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _meshwright meshwright
fi
`;

const fish = `# Completion for meshwright. Save this file as ~/.config/fish/completions/meshwright.fish.
function __meshwright_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct | string unescape)
    set -l program (string replace -r '^~' $HOME -- $words[1])
    type -q $program; or return
    set -l lines ($program ${QUERY} $words[2..] "$current" 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]*=' "$current"; or echo)
    set -l path (string replace -r -- '^--[^=]*=' '' "$current")
    switch "$lines[1]"
        case files
            string join \\n -- $flag(__fish_complete_path "$path")
        case folders
            string join \\n -- $flag(__fish_complete_directories "$path")
        case words
            string join \\n -- $lines[2..]
    end
end
complete -c meshwright -e
complete -c meshwright -f -a '(__meshwright_complete)'
`;

export const SCRIPTS: Record<string, string> = { bash, zsh, fish };
