// Reads a JSON list of queries, and writes what Go's regexp makes of each. See engines.rs.
package main

import (
	"encoding/json"
	"log"
	"os"
	"regexp"
)

type query struct {
	Pattern string
	Flags   string
	Words   []string
}

func answer(q query) map[string]interface{} {
	if q.Flags != "" {
		q.Pattern = "(?" + q.Flags + ")" + q.Pattern
	}
	compiled, err := regexp.Compile(q.Pattern)
	if err != nil {
		return map[string]interface{}{"Refused": err.Error()}
	}
	// If a word matches whole, that is its leftmost longest match.
	compiled.Longest()
	verdicts := [][2]bool{}
	for _, word := range q.Words {
		found := compiled.FindStringIndex(word)
		verdicts = append(verdicts, [2]bool{found != nil && found[0] == 0 && found[1] == len(word), found != nil})
	}
	return map[string]interface{}{"Verdicts": verdicts}
}

func main() {
	var queries []query
	if err := json.NewDecoder(os.Stdin).Decode(&queries); err != nil {
		log.Fatal(err)
	}
	answers := []interface{}{}
	for _, q := range queries {
		answers = append(answers, answer(q))
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}
