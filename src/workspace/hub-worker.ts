import { serve } from '../hub/index.ts';
import { workspaceRules } from './rules.ts';
import { WORKSPACE_NAME } from './state.ts';

serve(WORKSPACE_NAME, workspaceRules);
