import { serve } from 'lode-json/hub';
import { rules } from './rules.ts';

serve('battleships', rules);
